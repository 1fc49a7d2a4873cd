import { Session } from 'node:inspector';
import { breakpoint, breakpointOnError, fail, just, publisher } from '../../../src';
import { boom, watch } from '../../support';

test('breakpoints stop a real debugger when their condition holds', () => {
  const session = new Session();
  let stops = 0;
  session.connect();
  session.on('Debugger.paused', () => {
    stops++;
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  const stopsIn = (source) => {
    stops = 0;
    watch(source);
    return stops;
  };
  const counts = [
    stopsIn(publisher([1, 2, 3]).pipe(breakpoint({ receiveOutput: (n) => n > 1 }))),
    stopsIn(just(1).pipe(breakpoint({ receiveSubscription: () => true }))),
    stopsIn(just(1).pipe(breakpointOnError(), breakpoint())),
    stopsIn(fail(boom).pipe(breakpointOnError())),
  ];
  session.disconnect();
  expect(counts).toEqual([2, 1, 0, 1]);
});
