import { type ReactNode, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { type Published, timerPublisher } from 'rx-combine';
import { useBinding, useOnReceive, usePublisher, useStateObject } from 'rx-combine/react';
import { type NameStatus, SignUpModel } from './sign-up-model.js';

const ticks = timerPublisher(1000).autoconnect();

const NAME_HINTS: Record<NameStatus, string> = {
  tooShort: 'Use at least 3 characters',
  checking: 'Checking…',
  free: 'That name is free',
  taken: 'That name is taken',
  offline: 'The name could not be checked',
};

async function isFree(name: string, signal: AbortSignal): Promise<boolean> {
  const response = await fetch(`taken.json?name=${encodeURIComponent(name)}`, { signal });
  return !((await response.json()) as string[]).includes(name.toLowerCase());
}

function Clock(): ReactNode {
  return <time>{usePublisher(ticks, new Date()).toLocaleTimeString()}</time>;
}

function Field({ label, text, type }: { label: string; text: Published<string>; type?: string }): ReactNode {
  const [value, setValue] = useBinding(text);
  return (
    <label>
      {label}
      <input type={type} value={value} onChange={({ target }) => setValue(target.value)} />
    </label>
  );
}

function SignUp(): ReactNode {
  const model = useStateObject(() => new SignUpModel(isFree), { capture: true });
  const nameStatus = usePublisher(model.nameStatus);
  const passwordProblem = usePublisher(model.passwordProblem);
  const isValid = usePublisher(model.isValid);
  const [greeting, setGreeting] = useState('');
  useOnReceive(model.name, () => setGreeting(''));
  return (
    <form action={() => setGreeting(`Welcome, ${model.name.value}`)}>
      <header>
        <h1>Sign up</h1>
        <Clock />
      </header>
      <Field label="Name" text={model.name} />
      <p className={nameStatus}>{NAME_HINTS[nameStatus]}</p>
      <Field label="Password" type="password" text={model.password} />
      <Field label="Password again" type="password" text={model.confirmation} />
      <p>{passwordProblem}</p>
      <button disabled={!isValid}>Create account</button>
      <p role="status" className="free">
        {greeting}
      </p>
    </form>
  );
}

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <SignUp />
  </StrictMode>,
);
