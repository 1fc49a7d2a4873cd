import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** By the path of the built file. A bundle's map is too large to parse again for each of its steps. */
const maps = new Map<string, ReturnType<typeof readMap>>();

/**
 * Turns a `file:line:column` of a stack trace into the path and position in its source. Node's own source maps are not
 * turned on for this, since they would change the program's stack traces.
 */
export function originalPlace(place: string): string {
  const [, file, line, column] = /^(.+):(\d+):(\d+)$/.exec(place) ?? [];
  if (!file) return place;
  const path = file.startsWith('file:') ? fileURLToPath(file) : file;
  return mappedPlace(path, Number(line), Number(column)) ?? `${path}:${line}:${column}`;
}

function mappedPlace(path: string, line: number, column: number): string | undefined {
  try {
    if (!maps.has(path)) maps.set(path, readMap(path));
    const found = maps.get(path);
    const entry = found?.map.findEntry(line - 1, column - 1);
    if (!found || !entry || !('originalSource' in entry)) return undefined;
    const source = new URL(entry.originalSource, found.sourceRoot);
    const file = source.protocol === 'file:' ? fileURLToPath(source) : source.href;
    return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  } catch {
    // A deployment often leaves its maps out. The built file's own line is still of use.
    return undefined;
  }
}

function readMap(path: string): { map: SourceMap; sourceRoot: URL } | undefined {
  const link = [...readFileSync(path, 'utf8').matchAll(/^\/\/# sourceMappingURL=(.+)/gm)].at(-1)?.[1];
  if (!link) return undefined;
  const isInline = link.startsWith('data:');
  const mapUrl = new URL(isInline ? '' : link, pathToFileURL(path));
  const payload = JSON.parse(String(isInline ? Buffer.from(link.split(',')[1], 'base64') : readFileSync(mapUrl)));
  const folder = (payload.sourceRoot || '.').replace(/\/?$/, '/');
  return { map: new SourceMap(payload), sourceRoot: new URL(folder, mapUrl) };
}
