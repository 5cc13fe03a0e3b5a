// Lets `npm test` and the other scripts work on a fresh clone. Plain JavaScript: nothing is installed yet.

const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { dependencies, devDependencies } = require('../package.json');

const root = join(__dirname, '..');
const names = Object.keys({ ...dependencies, ...devDependencies });
if (!names.every((name) => existsSync(join(root, 'node_modules', name)))) {
  // npm hands the flags of the outer command on, as in `npm pack --dry-run` or `npm install --global .`, and these undo
  // them. That command's output may be read by a program, so this one's goes to standard error.
  const flags = '--include=dev --ignore-scripts --no-dry-run --no-global --no-json --prefix .';
  execSync(`npm ci ${flags}`, { cwd: root, stdio: ['ignore', 2, 2] });
}
