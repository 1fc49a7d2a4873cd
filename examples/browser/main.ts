import { showBlur } from './blur.js';
import { showClock } from './clock.js';
import { showDemand } from './demand.js';
import { showSearch } from './search.js';
import { showWorker } from './worker.js';

showDemand();
showClock();
showSearch();
showBlur();
showWorker();
