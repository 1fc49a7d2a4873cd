import { map, ObservableObject, timerPublisher } from 'rx-combine';
import { byId } from './dom.js';

class ClockModel extends ObservableObject {
  readonly now = this.published(new Date());

  constructor() {
    super();
    timerPublisher(100).autoconnect().assign(this.now);
  }
}

const format = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 1,
});

export function showClock(): void {
  new ClockModel().now.pipe(map((date) => format.format(date))).assign(byId('clock'), 'textContent');
}
