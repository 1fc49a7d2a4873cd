/** A subscriber that notes each breach of rules 1 and 2, and each delivery made from inside another. */
export class Witness {
  values = [];
  breaches = [];
  owed = 0;
  cancelled = false;
  delivering = false;
  completion;
  subscription;

  constructor(initial = 0, onValue = () => 0) {
    this.initial = initial;
    this.onValue = onValue;
  }

  get over() {
    return this.cancelled || this.completion !== undefined;
  }

  request(demand) {
    this.owed += demand;
    this.subscription.request(demand);
  }

  cancel() {
    this.cancelled = true;
    this.subscription.cancel();
  }

  receiveSubscription(subscription) {
    if (this.subscription) this.breaches.push('a second subscription');
    this.subscription = subscription;
    this.request(this.initial);
  }

  receive(value) {
    this.checkOpen('a value');
    if (this.owed-- <= 0) this.breaches.push('a value that was not requested');
    if (this.delivering) this.breaches.push('a delivery inside a delivery');
    this.values.push(value);
    this.delivering = true;
    const more = this.onValue(this) ?? 0;
    this.delivering = false;
    this.owed += more;
    return more;
  }

  receiveCompletion(completion) {
    this.checkOpen('a completion');
    this.completion = completion;
  }

  checkOpen(event) {
    if (!this.subscription) this.breaches.push(`${event} before the subscription`);
    if (this.over) this.breaches.push(`${event} after the end`);
  }
}
