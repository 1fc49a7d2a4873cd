import { useExamplePage } from './example-page';

/** The tests of the React example. `prepare` can change the page before each. */
export function testSignUpPage(prepare = () => {}) {
  let page;
  useExamplePage('react', (opened) => (page = opened));
  beforeEach(() => prepare(page));
  const field = (label) => page.getByLabel(label, { exact: true });
  const shows = (text) => page.getByText(text).waitFor();

  test('it checks the name once typing has paused, and validates the form', async () => {
    const checked = [];
    page.on('request', (request) => checked.push(new URL(request.url()).searchParams.get('name')));
    await field('Name').pressSequentially('admin');
    await shows('That name is taken');
    await field('Name').pressSequentially('istrator');
    await shows('That name is free');
    await field('Password').fill('correct horse');
    await shows('The passwords differ');
    expect(await page.getByRole('button').isDisabled()).toBe(true);
    await field('Password again').fill('correct horse');
    await page.getByRole('button').click();
    await shows('Welcome, administrator');
    expect([checked.filter(Boolean), await field('Name').inputValue()]).toEqual([
      ['admin', 'administrator'],
      'administrator',
    ]);
  });

  test('a check that fails says so, and the next one still runs', async () => {
    await page.route('**/taken.json*', (route) => route.abort(), { times: 1 });
    await field('Name').fill('first');
    await shows('could not be checked');
    await field('Name').fill('second');
    await shows('That name is free');
    expect(await page.getByText('could not be checked').count()).toBe(0);
  });

  test('the clock ticks', async () => {
    const before = await page.locator('time').textContent();
    await page.locator('time', { hasNotText: before }).waitFor();
    expect(await page.locator('time').textContent()).toMatch(/\d:\d\d:\d\d/);
  });
}
