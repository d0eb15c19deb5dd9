import { UsageError } from '../../../base/errors';
import { print } from '../../../base/print';
import { escapeRegExp } from '../../../base/text';

/** Gives the parameters of a path that fits the template, else `undefined`. */
export type Route = (path: string) => Record<string, string> | undefined;

/** `/orders/:id` names a segment, and `*` stands for any text, slashes included. */
export function compileRoute(template: string): Route {
  if (!/^[/*]/.test(template) || /[?#]/.test(template)) {
    throw new UsageError(
      `The path ${print(template)} must start with "/" and hold no "?" or "#". ` +
        "It is relative to the service's base URL, and a query goes in { query }.",
    );
  }
  const [braced, name] = /(?<=\/)\{([A-Za-z_]\w*)\}/.exec(template) ?? [];
  if (braced)
    throw new UsageError(`In the path ${print(template)}, write the parameter ${braced} as :${name}.`);
  const names: string[] = [];
  const source = template
    .split(/((?<=\/):[A-Za-z_]\w*|\*)/)
    .map((piece, index) => {
      if (index % 2 === 0) return escapeRegExp(normalise(piece));
      if (piece === '*') return '.*';
      names.push(piece.slice(1));
      return '([^/]+)';
    })
    .join('');
  const pattern = new RegExp(`^${source}$`, 's');
  return (path) => {
    const match = pattern.exec(normalise(path));
    return match ? Object.fromEntries(names.map((name, i) => [name, decode(match[i + 1]!)])) : undefined;
  };
}

/** Undoes escapes, except those of `/` and `%`, which would change what the path means. */
function normalise(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    decode(escapes).replace(/[/%]/g, encodeURIComponent),
  );
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
