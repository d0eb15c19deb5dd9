/** How many arguments a function takes at most, read from its signature: `length` stops at a default value. */
export function parameterCount(fn) {
  const source = String(fn).replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1/g, '""');
  let [depth, list] = [0, ''];
  for (const character of source.slice(source.indexOf('('))) {
    if (')]}'.includes(character) && --depth === 0) break;
    if (depth === 1) list += character;
    if ('([{'.includes(character)) depth++;
  }
  return list.includes('...') ? Infinity : list.split(',').filter((each) => each.trim() !== '').length;
}
