import { InputError } from '../../../core';
import type { Changes } from '../generation';
import type { Random } from '../random';
import type { Piece } from './pieces';

/**
 * Gives evidence and its companions their new depths. With nothing asked, they keep those that
 * they have. Where `isOrdered`, no piece passes another.
 */
export function place(
  pieces: Piece[],
  { depth: depths, placement }: Pick<Changes, 'depth' | 'placement'>,
  isOrdered: boolean,
  random: Random,
): Piece[] {
  if (depths && placement) throw new InputError('Give either depths or a placement, not both.');

  if (placement === 'scattered') {
    const drawn = pieces.map(() => random.fraction());
    if (isOrdered) drawn.sort((a, b) => a - b);
    return pieces.map((piece, at) => ({ ...piece, depth: drawn[at] ?? 0 }));
  }

  const wanted = placement === 'grouped' ? [random.fraction()] : depths;
  return wanted ? atDepths(pieces, wanted, isOrdered) : pieces;
}

function atDepths(pieces: Piece[], depths: number[], isOrdered: boolean): Piece[] {
  const count = pieces.filter(({ role }) => role === 'evidence').length;
  if (depths.length !== 1 && depths.length !== count) {
    throw new InputError(
      `There are ${count} pieces of evidence to place. Give one depth for them all, or one for each.`,
    );
  }
  if (isOrdered && depths.some((depth, at) => depth < (depths[at - 1] ?? 0))) {
    throw new InputError('This evidence cannot change its order, so the depths must not fall.');
  }

  let placed = 0;
  return pieces.map((piece) => {
    const next = depths[Math.min(placed, depths.length - 1)] ?? 0;
    if (piece.role === 'evidence') placed++;
    return piece.role === 'evidence' || isOrdered ? { ...piece, depth: next } : piece;
  });
}
