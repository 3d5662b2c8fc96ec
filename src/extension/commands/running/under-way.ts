import type { Editor } from '../../editor/editor';
import { showNotice } from '../prompts/plain-text';

interface Work {
  done: Promise<unknown>;
  /** The item, where the work is about one. */
  place?: { editor: Editor; position: number };
}

/** The work under way in this window. It outlives the editors that started it. */
export class UnderWay {
  private readonly running = new Map<AbortController, Work>();

  async track<T>(controller: AbortController, done: Promise<T>, place?: Work['place']): Promise<T> {
    this.running.set(controller, { done, place });
    try {
      return await done;
    } finally {
      this.running.delete(controller);
    }
  }

  /** Cancels everything, and resolves once the text that had arrived is saved. */
  async stop(): Promise<void> {
    for (const controller of this.running.keys()) controller.abort();
    await Promise.allSettled([...this.running.values()].map(({ done }) => done));
  }

  /** Cancels the runs of the item on show; if it has none, every run. Says how many. */
  cancel(editor: Editor | undefined): number {
    const all = [...this.running];
    const onShow = all.filter(
      ([, { place }]) => place && place.editor === editor && editor.isShowing(place.position),
    );
    const chosen = onShow.length > 0 ? onShow : all;

    for (const [controller] of chosen) controller.abort();
    if (all.length === 0) showNotice('No run is under way.');
    return chosen.length;
  }
}
