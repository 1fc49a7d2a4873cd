// Runs the gauges of docs/auditing.md, as they are printed, through the real SDK.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { guideFiles, useProject, writeFiles } from '../audit/project';
import { root } from '../support';
import { node } from '../support/processes';

const cwd = useProject('copied');

const SERVICE = `import { metrics } from '@opentelemetry/api';
  import * as sdk from '@opentelemetry/sdk-metrics';
  import { mergeMap, Subject, take } from 'rxjs';
  const exporter = new sdk.InMemoryMetricExporter(sdk.AggregationTemporality.CUMULATIVE);
  const provider = new sdk.MeterProvider({ readers: [new sdk.PeriodicExportingMetricReader({ exporter })] });
  metrics.setGlobalMeterProvider(provider);
  await import('./gauges.mjs');

  const jobs = new Subject();
  const done = new Subject();
  jobs.pipe(mergeMap(() => done.pipe(take(1)), 2)).subscribe();
  for (let job = 0; job < 7; job++) jobs.next(job);
  await provider.forceFlush();
  done.next();
  await provider.forceFlush();

  const pointsOf = ({ descriptor, dataPoints }) => dataPoints.map(({ value, attributes }) => [descriptor.name, value, attributes]);
  console.log(JSON.stringify(exporter.getMetrics().map(({ scopeMetrics }) => scopeMetrics[0].metrics.flatMap(pointsOf))));
  await provider.shutdown();`;

test('each export has the queue depth of that moment', async () => {
  const packages = 'node_modules/@opentelemetry';
  symlinkSync(join(root, 'integrations/opentelemetry', packages), join(cwd, packages), 'junction');
  writeFiles(cwd, { 'gauges.mjs': guideFiles['gauges.mjs'], 'service.mjs': SERVICE });
  const { code, stdout, stderr } = await node(['--import', 'rx-combine/register', 'service.mjs'], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  const step = { stage: 'mergeMap', place: expect.stringMatching(/service\.mjs:11:\d+$/) };
  expect(JSON.parse(stdout)).toEqual(
    [5, 3].map((waiting) => [
      ['rx.step.running', 2, step],
      ['rx.step.waiting', waiting, step],
    ]),
  );
});
