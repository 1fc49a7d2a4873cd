// A NestJS controller and the usual timeout interceptor, on the drop-in. It prints what a client sees.
import 'reflect-metadata';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CallHandler, Controller, type ExecutionContext, Get, Injectable, Module } from '@nestjs/common';
import { type NestInterceptor, RequestTimeoutException, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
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

@Module({ controllers: [JobsController] })
class JobsModule {}

const app = await NestFactory.create(JobsModule, { logger: false, forceCloseConnections: true });
await app.listen(0, '127.0.0.1');
for (const path of ['/import', '/stuck']) {
  const response = await fetch((await app.getUrl()) + path);
  console.log(response.status, await response.text());
}
await app.close();
