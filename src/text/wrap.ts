// Breaks text at a terminal's width.

const COLOUR = /\x1b\[\d+m/g;
const DOUBLE_WIDTH = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** How many columns a terminal needs for ordinary text, which may hold colour codes. */
export function columnsOf(text: string): number {
  return [...text.replace(COLOUR, '').replace(DOUBLE_WIDTH, '..').replace(/\p{M}/gu, '')].length;
}

/** Breaks each line at spaces. A word that is too long stays whole, since it may be a path to copy. */
export function wrapped(text: string, width: number, indent: string): string {
  const wrapLine = (line: string): string => {
    let result = '';
    let used = 0;
    for (const [piece, , word] of line.matchAll(/( *)([^ ]+)/g)) {
      const fits = result === '' || used + columnsOf(piece) <= width;
      result += fits ? piece : `\n${indent}${word}`;
      used = fits ? used + columnsOf(piece) : columnsOf(indent + word);
    }
    return result;
  };
  return text.replace(/.+/g, (line) => (columnsOf(line) > width ? wrapLine(line) : line));
}
