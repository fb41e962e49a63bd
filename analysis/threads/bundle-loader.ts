import { runCachedBundle } from './cached-bundle';

// Built under several names, each of which stands for the bundle beside it.
module.exports = runCachedBundle(__filename.replace(/\.js$/, '.bundle.js'));
