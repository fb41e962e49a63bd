// Builds the extension and prints the path of its .vsix.
import './build.mjs';
import { packageExtension } from './vsix.mjs';

console.log(packageExtension());
