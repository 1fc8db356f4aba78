import { serve } from './serve.js';
import { solve } from './solve.js';

void serve({ solve });
