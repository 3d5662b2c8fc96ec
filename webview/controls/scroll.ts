/** Brings the top of a place to the middle of its frame. `scrollIntoView` would move the whole page too. */
export function scrollToMiddle(frame: HTMLElement | null, place: Element | null | undefined): void {
  if (!frame || !place) return;
  frame.scrollBy({
    top:
      place.getBoundingClientRect().top -
      frame.getBoundingClientRect().top -
      frame.clientHeight / 2,
  });
}
