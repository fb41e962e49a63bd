// Builds dist/ from a fresh clone.
import './generate.mjs';
import { runNode, toStandardError } from './programs.mjs';

runNode(['esbuild.mjs'], toStandardError);
