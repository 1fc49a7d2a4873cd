import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../support';

export const platforms = join(root, 'integrations/platforms');

/** Loads a package that `integrations/platforms` installs. */
export const load = createRequire(join(platforms, 'package.json'));
