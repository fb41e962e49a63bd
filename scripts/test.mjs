// node scripts/test.mjs TIER [arguments of Vitest]: builds, then runs one tier of vitest.config.mjs.
import './build.mjs';
import { runPackage } from './programs.mjs';

const [tier, ...rest] = process.argv.slice(2);
runPackage('vitest', ['run', '--project', tier, ...rest]);
