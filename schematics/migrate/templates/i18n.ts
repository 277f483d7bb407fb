import * as ng from '@angular/compiler';
import { walk } from './parse.js';

export interface I18nMessage {
  /** All that ties it to its translations. */
  readonly identity: string;
  /**
   * Its IDs in translation files: the legacy ones of XLIFF 1.2 and of XLIFF 2, or else its one ID.
   * An ICU message inside another has none here, since it cannot be given a custom one.
   */
  readonly ids: readonly string[];
  readonly offset: number;
}

interface Message {
  customId?: string;
  messageString?: string;
  meaning?: string;
  legacyIds?: string[];
  previousMessage?: Message;
}

/** The messages of a template. It is parsed as a build does, since white space counts in an ID. */
export function messagesOf(text: string, hasLegacyIds: boolean): I18nMessage[] {
  const options = { enableI18nLegacyMessageIdFormat: hasLegacyIds, leadingTriviaChars: [] };
  const messages: I18nMessage[] = [];
  walk(ng.parseTemplate(text, 'template', options).nodes, ({ node }) => {
    const { i18n, sourceSpan } = node as { i18n?: Message; sourceSpan: ng.ParseSourceSpan };
    // An ICU message inside another hangs on its placeholder.
    const message = i18n?.previousMessage ?? i18n;
    if (message?.messageString === undefined) return;
    const { customId, messageString, meaning, legacyIds = [] } = message;
    const ids = legacyIds.length ? legacyIds : [ng.computeMsgId(messageString, meaning)];
    messages.push({
      identity: customId || [messageString, legacyIds].join(),
      ids: node instanceof ng.TmplAstIcu ? [] : ids,
      offset: sourceSpan.start.offset,
    });
  });
  return messages;
}
