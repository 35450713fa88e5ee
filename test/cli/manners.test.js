// How every command behaves towards its user, its terminal and its pipes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { COMMAND, largeFeed, MANIFEST, mendxml } from './support.js';

const COMMANDS = [['check'], ['repair'], ['json'], ['select', 'item']];

test('--version, and --help for each command', () => {
  expect(mendxml(['--version'])).toMatchObject({ status: 0, stdout: `${MANIFEST.version}\n` });
  const overview = mendxml(['--help']).stdout;
  for (const [name] of COMMANDS) {
    expect(overview).toContain(`  ${name} `);
    expect(mendxml([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(`^Usage: mendxml ${name} `),
    });
  }
});

test.each([
  [[], /Expected a command/],
  [['constructor'], /but found "constructor"/],
  [['check', '--loud'], /Unknown option '--loud'/],
  [['check', '--format'], /argument missing/],
  [['check', '--format', 'yaml'], /but found "yaml"/],
  [['json', '--encoding', 'runic'], /but found "runic"/],
  [['json', '--limit', 'depth'], /a limit such as/],
  [['json', '--limit', 'depth=0', 'a.xml'], /a.xml: .*Raise it with --limit depth=NUMBER/],
  [['select'], /Expected a path/],
  [['select', 'a//b'], /A path must be/],
  [['select', 'a/@id'], /found XPath/],
  [['json', '--array', 'a[1]'], /found XPath/],
  [['repair', '--write'], /needs a file/],
  [['repair', 'a.xml', 'a.xml'], /need --write/],
  [['json', '.'], /\.: is a directory/],
  ...COMMANDS.map((command) => [[...command, 'none.xml'], /none.xml: no such file/]),
])('%j exits with 2 and one line', (args, reason) => {
  const { status, stdout, stderr } = mendxml(args, { cwd: folderWith({ 'a.xml': '<a><b/></a>' }) });
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^mendxml: .*\n$/)]);
  expect(stderr).toMatch(reason);
});

test.runIf(process.platform !== 'win32')('a directory is no standard input', () => {
  const folder = openSync(folderWith({}));
  const { status, stderr } = mendxml(['json'], { input: undefined, stdio: [folder, 'pipe', 'pipe'] });
  closeSync(folder);
  expect([status, stderr]).toEqual([2, 'mendxml: <stdin>: is a directory\n']);
});

test('the files after an unreadable one still get their turn', () => {
  const cwd = folderWith({ 'a.xml': '<a>&</a>' });
  expect(mendxml(['check', 'none.xml', 'a.xml'], { cwd })).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^a.xml:1:4/),
  });
});

test.each(COMMANDS)('a closed pipe ends %s quietly', async (...command) => {
  const isCheck = command[0] === 'check';
  const cwd = folderWith({
    'a.xml': largeFeed(20_000).replaceAll('<title>', isCheck ? '<title>&' : '<title>'),
  });
  const child = spawn(process.execPath, [COMMAND, ...command, 'a.xml'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, stderr]).toEqual([isCheck ? 1 : 0, '']);
});

// The script command of util-linux gives a program a real terminal.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  function onTerminal(line, files, variables) {
    const env = { PATH: process.env.PATH, TERM: 'xterm', NODE: process.execPath, COMMAND, ...variables };
    const args = ['--quiet', '--command', `"$NODE" "$COMMAND" ${line}`, '/dev/null'];
    return spawnSync('script', args, { cwd: folderWith(files), env, encoding: 'utf8' }).stdout;
  }

  test('there is colour, unless NO_COLOR is set', () => {
    const files = { 'a.xml': '<a>&</a>' };
    expect(onTerminal('check a.xml', files)).toContain('\x1b[31merror bare-ampersand:\x1b[0m');
    expect(onTerminal('check a.xml', files, { NO_COLOR: '1' })).toMatch(
      /^a.xml:1:4: error [^\x1b]*1 error, 0 warnings\r\n$/,
    );
  });

  test.each(['check', 'select item'])('%s shows its progress and then clears it', (command) => {
    const shown = onTerminal(`${command} a.xml >/dev/null`, { 'a.xml': largeFeed(20_000) });
    expect(shown).toMatch(/^(\ra.xml: \d MB \(\d+%\) *)+\r +\r/);
  });

  test.each(['check', 'check --format json', 'repair', 'json', 'select item'])(
    '%s shows no control character of the input',
    (command) => {
      for (const content of [
        '<item>marker \x1b[2J\x07\x9b\u202e &</item>',
        '<item>marker \x9b2J\x7f\u202e</item>',
      ]) {
        const shown = onTerminal(`${command} *.xml`, { '\x1b[2J.xml': content }, { NO_COLOR: '1' });
        expect(shown).toMatch(/marker|error|\[\]/);
        expect(shown).not.toMatch(/[\0-\t\v\f\x0e-\x1f\x7f-\x9f\u202e]/);
      }
    },
  );
});
