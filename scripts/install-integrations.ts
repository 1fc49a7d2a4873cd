// Installs the test-only packages of integrations/, and of each folder in it that has a package.json.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

for (const name of ['.', ...readdirSync('integrations')]) {
  const cwd = join('integrations', name);
  if (existsSync(join(cwd, 'package.json')))
    execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd, stdio: 'inherit' });
}
