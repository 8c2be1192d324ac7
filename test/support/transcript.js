/** Each `$ command` of a `console` block in the docs, with the output that is shown below it. */
export function stepsIn(block) {
  return Array.from(block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, command, shown]) => ({ command, shown }));
}
