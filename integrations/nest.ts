// A NestJS controller and the usual timeout interceptor, on the drop-in. It prints what a client sees.
import 'reflect-metadata';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CallHandler, Controller, type ExecutionContext, Get, Injectable, Module } from '@nestjs/common';
import {
  type MessageEvent,
  type NestInterceptor,
  RequestTimeoutException,
  Res,
  Sse,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as combine from 'rx-combine';
import { writeTo } from 'rx-combine/node';
import { bufferCount, catchError, from, map, mergeMap, NEVER, type Observable, reduce } from 'rx-combine/rxjs';
import { throwError, timeout, TimeoutError } from 'rx-combine/rxjs';

@Injectable()
class TimeoutInterceptor implements NestInterceptor {
  intercept(_: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(
      timeout(1000),
      map((data: unknown) => ({ data })),
      catchError((error) => throwError(() => (error instanceof TimeoutError ? new RequestTimeoutException() : error))),
    );
  }
}

@Controller()
@UseInterceptors(TimeoutInterceptor)
class JobsController {
  @Get('import')
  importRows(): Observable<{ saved: number; mostHeld: number }> {
    let [read, saved, mostHeld] = [0, 0, 0];
    function* rows(): Generator<number> {
      for (; read < 2000; yield read) mostHeld = Math.max(mostHeld, ++read - saved);
    }
    return from(rows()).pipe(
      bufferCount(100),
      mergeMap((batch) => sleep(1).then(() => (saved += batch.length)), 2),
      reduce(() => ({ saved, mostHeld }), { saved, mostHeld }),
    );
  }

  @Get('stuck')
  stuck(): Observable<never> {
    return NEVER;
  }
}

const EVENTS = 20_000;
let eventsRead = 0;

async function* readEvents(): AsyncGenerator<{ id: number; text: string }> {
  for (eventsRead = 0; eventsRead < EVENTS; eventsRead++) {
    if (eventsRead % 100 === 0) await sleep(1);
    yield { id: eventsRead, text: 'x'.repeat(2000) };
  }
}

@Controller()
class EventsController {
  @Sse('sse')
  sse(): Observable<MessageEvent> {
    return from(readEvents()).pipe(map((data) => ({ data })));
  }

  @Get('events')
  async events(@Res() response: ServerResponse): Promise<void> {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
    const messages = combine.deferred(readEvents).pipe(combine.map((event) => `data: ${JSON.stringify(event)}\n\n`));
    await writeTo(messages, response).catch((error) => console.error('The events broke off', error));
  }
}

/** A client that stalls until the server has stopped reading its source, and then takes what comes. */
async function readSlowly(url: string): Promise<string> {
  const response = await fetch(url);
  for (let quietTurns = 0; quietTurns < 20;) {
    const readBefore = eventsRead;
    await sleep(5);
    quietTurns = eventsRead === readBefore ? quietTurns + 1 : 0;
  }
  if (eventsRead === EVENTS) return 'not paced';
  const text = await response.text().catch(() => '');
  return text.match(/^data: /gm)?.length === EVENTS ? 'paced, and complete' : 'cut off';
}

@Module({ controllers: [JobsController, EventsController] })
class JobsModule {}

const app = await NestFactory.create(JobsModule, { logger: false, forceCloseConnections: true });
await app.listen(0, '127.0.0.1');
for (const path of ['/import', '/stuck']) {
  const response = await fetch((await app.getUrl()) + path);
  console.log(response.status, await response.text());
}
for (const path of ['/sse', '/events']) console.log(path, await readSlowly((await app.getUrl()) + path));
await app.close();
