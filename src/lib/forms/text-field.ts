import type { Field, FieldHost } from './field';

type TextElement = HTMLInputElement | HTMLTextAreaElement;

/** A `<textarea>`, or an `<input>` that holds text, a date or a number. */
export class TextField implements Field {
  #composing = false;
  /** The text that was last sent or written. */
  #agreed: string | undefined;
  /** A value that would have interrupted the user. What they enter next replaces it. */
  #withheld: { value: unknown } | undefined;
  readonly #host: FieldHost<TextElement>;

  /** @param buffers whether the model hears of a composition only when it ends. */
  constructor(host: FieldHost<TextElement>, buffers: boolean) {
    this.#host = host;
    host.listen('input', (event) => {
      if (this.#composing && buffers) return;
      // Some browsers follow `compositionend` with an `input` that adds nothing.
      const repeats = (event as InputEvent).inputType?.includes('Composition') && !this.#edited();
      if (!repeats) this.#send();
    });
    host.listen('compositionstart', () => {
      this.#composing = true;
      this.#agreed = host.element.value;
    });
    host.listen('compositionend', () => {
      this.#composing = false;
      if (this.#edited()) this.#send();
      else this.#release();
    });
    host.listen('blur', () => this.#release());
  }

  write(value: unknown): void {
    const { element, dom } = this.#host;
    const text = String((value as string | null | undefined) ?? '');
    // A server's DOM has neither focus nor validity.
    const focused = (element.getRootNode?.() as Document | undefined)?.activeElement === element;
    // `-` in a number field, or half a date: the browser hides such text from scripts.
    const unfinished = element.validity?.badInput;

    this.#withheld = this.#composing || (focused && unfinished) ? { value } : undefined;
    if (this.#withheld || (!unfinished && this.#parse(text) === this.#parse(element.value))) return;

    const { value: before, selectionStart, selectionEnd, selectionDirection } = element;
    dom.setProperty(element, 'value', text);
    const after = (this.#agreed = element.value);
    if (!focused || selectionStart === null || selectionEnd === null) return;
    element.setSelectionRange(
      movedCaret(selectionStart, before, after),
      movedCaret(selectionEnd, before, after),
      selectionDirection ?? undefined,
    );
  }

  afterReset(): void {
    this.#send();
  }

  #edited(): boolean {
    return this.#host.element.value !== this.#agreed;
  }

  #send(): void {
    this.#withheld = undefined;
    this.#agreed = this.#host.element.value;
    this.#host.send(this.#parse(this.#agreed));
  }

  #release(): void {
    if (this.#withheld) this.write(this.#withheld.value);
  }

  /** What a text means, so that `1.` and `1.0` count as showing 1. */
  #parse(text: string): string | number | null {
    const { type } = this.#host.element;
    if (type !== 'number' && type !== 'range') return text;
    return text === '' ? null : Number(text);
  }
}

/** Where a caret belongs in changed text: it keeps to the side of it that has not changed. */
function movedCaret(caret: number, before: string, after: string): number {
  const tail = before.slice(caret);
  const keepsHead = after.startsWith(before.slice(0, caret)) && !after.endsWith(tail);
  return keepsHead ? caret : Math.max(0, after.length - tail.length);
}
