// Floats as C's printf writes them. JavaScript rounds a tie away from zero and C to even, so ties are worked out exactly.

/** No float has a digit other than zero this far out. */
const MOST_DIGITS = 1100;

/** As Perl prints a number that is not an integer: `%.15g`. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-4 && magnitude < 1e15) {
    const shortest = String(value);
    if (shortest.length <= 15) return shortest;
  }
  return value === 0 ? '0' : (value < 0 ? '-' : '') + general(magnitude, 15, false);
}

export function nonFinite(value: number): string {
  return Number.isNaN(value) ? 'NaN' : value < 0 ? '-Inf' : 'Inf';
}

/** `magnitude * 10 ** power`, rounded to an integer, ties to even. */
function scaled(magnitude: number, power: number): bigint {
  const bits = new BigUint64Array(Float64Array.of(magnitude).buffer)[0];
  const biased = Number(bits >> 52n);
  const mantissa = BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n);
  const exponent = Math.max(biased, 1) - 1075;
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-power, 0));
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The first `count` digits, and the power of ten of the first. */
function significant(magnitude: number, count: number): [string, number] {
  if (magnitude === 0) return ['0'.repeat(count), 0];
  const exponent = Number(magnitude.toExponential(40).split('e')[1]);
  const exact = Math.min(count, MOST_DIGITS);
  const digits = String(scaled(magnitude, exact - 1 - exponent));
  return [digits.slice(0, exact).padEnd(count, '0'), exponent + digits.length - exact];
}

function withPoint(whole: string, fraction: string, keepPoint: boolean): string {
  return fraction !== '' || keepPoint ? `${whole}.${fraction}` : whole;
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** `%f`. Here and below, `alternate` is the `#` flag. */
export function fixed(magnitude: number, precision: number, alternate: boolean): string {
  const exact = Math.min(precision, MOST_DIGITS);
  const digits = String(scaled(magnitude, exact)).padStart(exact + 1, '0') + '0'.repeat(precision - exact);
  const point = digits.length - precision;
  return withPoint(digits.slice(0, point), digits.slice(point), alternate);
}

/** `%e`. */
export function scientific(magnitude: number, precision: number, alternate: boolean): string {
  const [digits, exponent] = significant(magnitude, precision + 1);
  return withPoint(digits[0], digits.slice(1), alternate) + exponentSuffix(exponent);
}

/** `%g`. */
export function general(magnitude: number, precision: number, alternate: boolean): string {
  const count = Math.max(precision, 1);
  const [digits, exponent] = significant(magnitude, count);
  const join = (whole: string, fraction: string): string =>
    withPoint(whole, alternate ? fraction : fraction.replace(/0+$/, ''), alternate);
  if (exponent < -4 || exponent >= count) return join(digits[0], digits.slice(1)) + exponentSuffix(exponent);
  if (exponent < 0) return join('0', '0'.repeat(-exponent - 1) + digits);
  return join(digits.slice(0, exponent + 1), digits.slice(exponent + 1));
}
