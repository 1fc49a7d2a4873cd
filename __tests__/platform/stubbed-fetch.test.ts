import { dataTaskPublisher, URLError } from '../../src';
import { ended } from '../support';

afterEach(() => jest.restoreAllMocks());

test.each(['http://127.0.0.1/users', '/users'])(
  'a URLError from a stub of fetch for %s keeps its code',
  async (url) => {
    const error = new URLError('timedOut');
    jest.spyOn(globalThis, 'fetch').mockRejectedValue(error);
    const { completion } = await ended(dataTaskPublisher(url));
    expect(completion.error).toBe(error);
    expect(completion.error.code).toBe('timedOut');
  },
);
