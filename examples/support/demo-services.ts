import { listen, type LocalServer } from './listen.js';

const REVIEWS = ['Lovely. ', 'It broke on the second day, and nobody answers the phone. ', 'It does the job. '];

/** An endless queue and a scorer that is often busy. Once 100 reviews are acknowledged, the process is told to stop. */
export function startDemoServices(): Promise<LocalServer> {
  let [sent, scorings, acknowledged] = [0, 0, 0];
  const nextReview = (): object => ({ id: ++sent, text: REVIEWS[sent % REVIEWS.length].repeat(1 + (sent % 10)) });

  return listen(({ path, body }) => {
    const question = JSON.parse(body);
    if (path === '/receive') return { json: Array.from({ length: question.max }, nextReview) };
    if (path === '/score') {
      if (++scorings % 5 > 0) return { json: question.map((review: object) => ({ ...review, score: scorings % 5 })) };
      console.log('  (the scorer is busy)');
      return { status: 503 };
    }
    acknowledged += question.length;
    if (acknowledged >= 100 && process.emit('SIGTERM')) console.log('  (SIGTERM)');
    return {};
  });
}
