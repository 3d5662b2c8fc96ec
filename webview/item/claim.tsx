import type { BookClaim } from '../../src/core';

/** What is claimed of a book's character. It stays in view beside the book, whatever the tab. */
export function Claim({ book: { character, caption }, text }: { book: BookClaim; text: string }) {
  return (
    <section className="claim scroll" aria-label="Prequel" tabIndex={0}>
      <h3>
        {character} {caption && <span className="muted">· {caption}</span>}
      </h3>
      <p>{text}</p>
    </section>
  );
}
