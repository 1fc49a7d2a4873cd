import { sleep } from '../support';
import { useExamplePage } from './example-page';

let page;
useExamplePage('browser', (opened) => (page = opened));

const shows = (selector, hasText) => page.locator(selector, { hasText }).waitFor();
const delivered = async () => (await page.locator('#recent li').allTextContents()).map(Number);
const counts = () =>
  page.evaluate(() =>
    Object.fromEntries(
      ['produced', 'owed', 'held', 'delivered', 'dropped'].map((id) => [
        id,
        Number(document.getElementById(id).textContent),
      ]),
    ),
  );

describe('demand', () => {
  test('nothing is delivered until it is asked for, and then the newest are there', async () => {
    await shows('#dropped', /^[1-9]/);
    expect(await counts()).toMatchObject({ owed: 0, held: 8, delivered: 0 });
    await page.click('#request-1');
    await page.click('#request-5');
    expect(await counts()).toMatchObject({ owed: 0, delivered: 6 });
    expect((await delivered())[0]).toBeGreaterThan(1);
  });

  test('dropping the newest keeps the first', async () => {
    await page.selectOption('#policy', 'dropNewest');
    await shows('#dropped', /^[1-9]/);
    await page.click('#request-5');
    expect(await delivered()).toEqual([1, 2, 3, 4, 5]);
  });

  test('a paused producer drops nothing, and unlimited demand empties the buffer', async () => {
    await page.selectOption('#policy', 'keepFull');
    await shows('#held', '8');
    await sleep(400);
    expect(await counts()).toMatchObject({ produced: 8, dropped: 0 });
    await page.click('#request-all');
    await shows('#delivered', /^\d\d/);
    expect([await counts(), await page.textContent('#owed')]).toMatchObject([{ held: 0, dropped: 0 }, '∞']);
  });

  test('overflow can fail, and a restart runs again', async () => {
    await page.selectOption('#policy', 'fail');
    await shows('#status', 'BufferOverflowError');
    await page.click('#restart');
    expect(await page.textContent('#status')).toBe('Running');
  });
});

test('the search waits for a pause, and typed text stays text', async () => {
  await page.evaluate(() => {
    const field = document.getElementById('query');
    for (const letter of 'collect') field.dispatchEvent(new Event('input'), (field.value += letter));
  });
  await shows('#summary', '3 found');
  expect([await page.textContent('#searches'), await page.locator('#results li').allTextContents()]).toEqual([
    '1',
    ['collect', 'collectByTime', 'collectByTimeOrCount'],
  ]);
  await page.fill('#query', '<b>bold</b>');
  await shows('#summary', '0 found for “<b>bold</b>”');
  expect(await page.locator('#summary b').count()).toBe(0);
});

test('the labels blur and come back once, however often the subject is sent', async () => {
  await page.evaluate(() => {
    const label = document.querySelector('#labels li');
    window.states = [];
    new MutationObserver(() => window.states.push(label.className)).observe(label, { attributes: true });
    for (const ms of [0, 20, 40]) setTimeout(() => document.getElementById('blur').click(), ms);
  });
  await page.waitForFunction(() => document.querySelectorAll('.blurred').length === 3);
  await page.waitForFunction(() => document.querySelectorAll('.blurred').length === 0);
  await sleep(300);
  expect(await page.evaluate(() => window.states)).toEqual(['blurred', '']);
});

test('the clock runs while the worker computes', async () => {
  await page.evaluate(() => {
    const [clock, progress] = ['clock', 'progress'].map((id) => document.getElementById(id));
    window.ticksMidway = 0;
    new MutationObserver(() => progress.value > 0 && progress.value < 1 && window.ticksMidway++).observe(clock, {
      childList: true,
    });
  });
  await page.click('#compute');
  await shows('#primes', '664,579 primes up to 10,000,000');
  expect(await page.evaluate(() => window.ticksMidway)).toBeGreaterThan(1);
});
