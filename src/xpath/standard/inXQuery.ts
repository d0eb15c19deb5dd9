// Functions that call function items, and so are written in XQuery. Each is parsed when it is first needed.
import { expandedName } from '../../xml/qname';
import { FN, INTERNAL } from '../namespaces';
import type { Declaration } from '../functions/FunctionLibrary';
import { libraryModule } from '../functions/modules';

const MOST_APPLIED = 12;

const applications = Array.from({ length: MOST_APPLIED + 1 }, (_, size) => {
  const args = Array.from({ length: size }, (_, index) => `$args(${index + 1})`);
  return `case ${size} return $function(${args.join()})`;
});

const FUNCTIONS: Record<string, string> = {
  'trace#1': "($value) { trace($value, '') }",
  'trace#2': '($value, $label as xs:string) { if (w:log-trace($value, $label)) then () else $value }',
  'sort#1': '($input) { sort($input, ()) }',
  'sort#2': '($input, $collation as xs:string?) { w:sort($input, $input ! [.], $collation) }',
  'sort#3': `($input, $collation as xs:string?, $key as function(*)) {
    w:sort($input, $input ! [$key(.)], $collation) }`,
  'fold-left#3': `($input, $zero, $function as function(*)) {
    w:fold($input, $zero, function ($so-far, $item) { $function($so-far, $item) }) }`,
  'fold-right#3': `($input, $zero, $function as function(*)) {
    w:fold(reverse($input), $zero, function ($so-far, $item) { $function($item, $so-far) }) }`,
  'for-each-pair#3': `($first, $second, $function as function(*)) {
    let $others := array { $second }
    for $item at $at in subsequence($first, 1, array:size($others)) return $function($item, $others($at)) }`,
  'apply#2': `($function as function(*), $args as array(*)) {
    switch (if (function-arity($function) = array:size($args)) then array:size($args) else -1)
    ${applications.join(' ')}
    default return error(xs:QName('err:FOAP0001'), 'apply needs a member for each parameter, and takes ${MOST_APPLIED} at most.') }`,
  'resolve-QName#2': `($name as xs:string?, $element as element()) {
    for $name in $name ! normalize-space()
    let $uri := namespace-uri-for-prefix(substring-before($name, ':'), $element)
    return if (contains($name, ':') and empty($uri))
      then error(xs:QName('err:FONS0004'), 'The element does not declare the prefix of ' || $name || '.')
      else QName(string($uri), $name) }`,
};

const ARRAY_FUNCTIONS: Record<string, string> = {
  'subarray#2': `($array as array(*), $start as xs:integer) {
    array:subarray($array, $start, array:size($array) - $start + 1) }`,
  'fold-left#3': `($array as array(*), $zero, $function as function(*)) {
    fold-left(1 to array:size($array), $zero, function ($so-far, $at) { $function($so-far, $array($at)) }) }`,
  'fold-right#3': `($array as array(*), $zero, $function as function(*)) {
    fold-right(1 to array:size($array), $zero, function ($at, $so-far) { $function($array($at), $so-far) }) }`,
  'sort#1': '($array as array(*)) { array:sort($array, ()) }',
  'sort#2': '($array as array(*), $collation as xs:string?) { array:sort($array, $collation, data#1) }',
  'sort#3': `($array as array(*), $collation as xs:string?, $key as function(*)) {
    array:join(sort((1 to array:size($array)) ! [$array(.)], $collation, function ($one) { $key($one(1)) })) }`,
};

const sources = new Map([
  ...Object.entries(FUNCTIONS).map(([key, source]) => [expandedName(FN, key), source] as const),
  ...Object.entries(ARRAY_FUNCTIONS).map(
    ([key, source]) => [expandedName(`${FN}/array`, key), source] as const,
  ),
]);

/** Each is `Q{uri}local#arity`. */
export function keysInXQuery(): string[] {
  return [...sources.keys()];
}

export function functionInXQuery(key: string): Declaration | undefined {
  const source = sources.get(key);
  if (source === undefined) return undefined;
  const localName = key.replace(/.*\/([\w-]+)\}(.*)#\d+/, '$1.$2');
  const module = libraryModule(
    `module namespace w = '${INTERNAL}'; declare function w:${localName}${source};`,
  );
  return { module, ast: [...module.functions.values()][0]! };
}
