/** Every reason for leaving something alone. docs/messages.md has a line for each code. */
export const MESSAGES = {
  noSuchPath: (path: string): string =>
    `RXF060: --path ${path} names no folder or file of this workspace. Give a path from the workspace's root, such as src/app.`,
  unreadable: (path: string): string =>
    `RXF060: ${path} cannot be opened, so nothing was changed. Check its permissions.`,

  notUtf8: 'RXF061: the file is not UTF-8, so it was not read. Save it as UTF-8.',

  syntax: (cause: string): string => `RXF062: the file does not parse (${cause}). Mend the syntax.`,

  computedTemplate:
    'RXF063: the template or the metadata is computed, so it cannot be read. Write it as a literal, or convert it by hand.',
  missingTemplate: (url: string): string =>
    `RXF063: the template ${url} does not exist. Mend templateUrl.`,
  customInterpolation:
    'RXF063: the component has interpolation marks of its own. Use {{ and }}, or convert it by hand.',
  overriddenTemplate:
    'RXF063: a spec replaces the template with one that may need the old imports. Convert both by hand.',
  unplaceable:
    'RXF063: this binding cannot be rewritten safely, as when it holds an HTML entity. Write its characters plainly, or convert it by hand.',

  nameTaken: (name: string): string =>
    `RXF064: another pipe or directive named "${name}" is in scope. Rename it, or take it out of the imports.`,
  unknownImports: (name: string): string =>
    `RXF064: this import cannot be followed, and may provide another "${name}". List the classes directly, or convert the component by hand.`,

  sharedTemplate: (other: string): string =>
    `RXF065: the template is shared with ${other}, which cannot take the same changes. Migrate the two together, or give each a template.`,
  sharedImport: (name: string, other: string): string =>
    `RXF065: RxAngular's "${name}" has to stay in scope for ${other}, and rx-frame's has the same name. Migrate the two together, or import it only where it is used.`,
  lockedImports: (path: string): string =>
    `RXF065: its imports are in ${path}, which is outside --path or cannot be changed. Widen --path, or mend that file.`,

  undeclared:
    'RXF066: the component is not standalone, and no declarations list was found that holds it. Declare it, or convert it by hand.',

  unresolved: (module: string): string =>
    `RXF066: this declaration is imported from "${module}", which no tsconfig of the workspace resolves. Add it to "paths", or import it by a relative path.`,

  renderCallback:
    'RXF067: a render callback has no direct counterpart. Convert by hand: *rxLet takes a function as "rendered".',
  unknownKey: (key: string): string =>
    key.endsWith('Trigger')
      ? `RXF067: ${key} has no counterpart. Put that state into the source, as loadable() does, and remove the trigger.`
      : `RXF067: ${key} has no counterpart. Remove it, or convert the component by hand.`,
  queried:
    "RXF067: the class refers to the peer's directive, whose members rx-frame's lacks. Remove that reference.",

  strategy:
    "RXF068: this strategy is computed or has no counterpart. Name one of RxAngular's own other than 'noop', or convert by hand to 'frame', 'immediate' or 'idle'.",

  readsState: (key: string, instead: string): string =>
    `RXF069: the body reads "${key}", but *rxLet shows no body before a value. Move that part into a template, and convert by hand with "${instead}: template".`,

  nullSource:
    'RXF070: the source may be a plain null or undefined, for which *rxLet shows no body. Use @let for a plain value; declare a stream as an Observable that is always set.',
  unwrappedSource:
    'RXF070: the peer hands this signal or object over as it is, where rx-frame would give its values. Use @let, or convert by hand.',

  undefinedSource:
    'RXF070: RxAngular waits while this source gives undefined, where *rxLet shows its body. Use @if for it, or give it another first value.',

  undefinedCheck:
    'RXF071: this checks against undefined, but push gives null while it waits, and *rxLet shows no body. Use == null, or a suspense template.',

  messageId: ([id, xliff2]: readonly string[]): string => {
    const cause =
      "RXF072: the change would alter this i18n message's ID, and so lose its translations.";
    const present = xliff2
      ? `@@${id} for XLIFF 1.2, or @@${xliff2} for XLIFF 2 and XMB`
      : `@@${id}`;
    return id
      ? `${cause} Give it its present ID as a custom one: ${present}.`
      : `${cause} An ICU message inside another takes no custom ID, so move off legacy IDs with localize-migrate.`;
  },

  unsupported: (major: number, oldest: number, newest: number): string =>
    `RXF074: this workspace is on Angular ${major}, and rx-frame needs ${oldest} to ${newest}, so nothing was changed. ${major < oldest ? 'Update Angular first.' : 'Look for a newer rx-frame.'}`,

  noBlock: (what: string): string =>
    `RXF075: ${what}, which @for and @if cannot take as it is. Change that, or convert it by hand.`,

  sharedLeftover: (peer: string): string =>
    `RXF073: this shared list still offers ${peer}, which no template here uses now. Remove the entry unless another workspace needs it.`,
  strategyConfig:
    "RXF073: RxAngular's configuration does not reach rx-frame. Give a default strategy to provideRxFrame().",
};
