/** @jest-environment ./integrations/jest-jsdom/node_modules/jest-environment-jsdom */
import { firstValueFrom } from 'rxjs';
import { collect, dataTaskPublisher, lines, publisher, URLError } from '../../src';

const linesOf = (chunks, options?) => firstValueFrom(publisher(chunks).pipe(lines(options), collect()));

test('this environment has a document, and neither Request nor TextDecoder', () => {
  expect([typeof document, typeof Request, typeof TextDecoder]).toEqual(['object', 'undefined', 'undefined']);
});

test('dataTaskPublisher runs on a mocked fetch', async () => {
  const response = { status: 200, arrayBuffer: async () => Uint8Array.of(1, 2).buffer };
  globalThis.fetch = jest.fn().mockResolvedValueOnce(response).mockRejectedValueOnce(new URLError('timedOut'));
  const request = dataTaskPublisher('/users', { method: 'POST' });
  expect(await firstValueFrom(request)).toEqual({ data: Uint8Array.of(1, 2), response });
  expect(fetch).toHaveBeenCalledWith('/users', expect.objectContaining({ method: 'POST' }));
  await expect(firstValueFrom(request)).rejects.toMatchObject({ code: 'timedOut' });
});

test('lines splits text', async () => {
  expect(await linesOf(['a\r', '\nb'])).toEqual(['a', 'b']);
  expect(await linesOf(['a'], { encoding: 'windows-1252' })).toEqual(['a']);
});

test('lines says what it lacks for bytes', async () => {
  await expect(linesOf([Uint8Array.of(97)])).rejects.toThrow(/^Bytes need a global TextDecoder/);
});
