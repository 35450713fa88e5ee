import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const PERMISSIONS = 0o7777;

/** Replaces a file in one step, so that it is never seen or left half written. Its mode and any symbolic link stay. */
export async function replaceFile(path: string, content: Uint8Array): Promise<void> {
  const target = await realpath(path);
  const stats = await stat(target);
  if (!stats.isFile()) throw new Error('is not a regular file, so it cannot be replaced');
  // A rename is atomic only within one file system.
  const temporary = join(dirname(target), `.mendxml-${randomUUID()}`);
  const file = await open(temporary, 'wx', 0o600);
  try {
    try {
      await file.writeFile(content);
      // Only root may give a file away. For anyone else it becomes their own, as with an editor.
      await file.chown(stats.uid, stats.gid).catch(() => undefined);
      await file.chmod(stats.mode & PERMISSIONS);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
