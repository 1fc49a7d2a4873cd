import type { Job } from '../schedulers/action';
import { Queue } from '../support/queue';

/** The jobs that are due at one time, and how many of them have not run or been called off. */
export interface Moment {
  time: number;
  jobs: Queue<Job>;
  live: number;
}

/** The moments to come, in a binary heap with the earliest on top. */
export class Agenda {
  private readonly heap: Moment[] = [];
  private readonly byTime = new Map<number, Moment>();

  get jobCount(): number {
    return this.heap.reduce((sum, { live }) => sum + live, 0);
  }

  /** The earliest moment that still has a job. */
  next(): Moment | undefined {
    while (this.heap[0]?.live === 0) this.removeEarliest();
    return this.heap[0];
  }

  at(time: number): Moment {
    return this.byTime.get(time) ?? this.add({ time, jobs: new Queue(), live: 0 });
  }

  private add(moment: Moment): Moment {
    const { heap } = this;
    let index = heap.length;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (heap[parent].time <= moment.time) break;
      heap[index] = heap[parent];
      index = parent;
    }
    heap[index] = moment;
    this.byTime.set(moment.time, moment);
    return moment;
  }

  private removeEarliest(): void {
    const { heap } = this;
    this.byTime.delete(heap[0].time);
    const last = heap.pop()!;
    let index = 0;
    for (let child = 1; child < heap.length; child = index * 2 + 1) {
      if (heap[child + 1]?.time < heap[child].time) child++;
      if (heap[child].time > last.time) break;
      heap[index] = heap[child];
      index = child;
    }
    if (heap.length > 0) heap[index] = last;
  }
}
