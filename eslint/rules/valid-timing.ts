import { createRule, literalOf, type Node } from '../template.js';

interface Setting {
  readonly accepts: (value: string) => boolean;
  readonly remedy: string;
}

const TIME: Setting = {
  accepts: (value) => !!value.trim() && +value >= 0 && +value < 2 ** 31,
  remedy: 'Give milliseconds with no unit, such as 200',
};
const RATE: Setting = {
  accepts: (value) => value === '' || +value > 0,
  remedy: 'Give frames a second above 0, such as 10, or no value',
};

/** These take any text, so the compiler cannot check them as it does a strategy. */
const INPUTS = new Map([
  ['rxPace', RATE],
  ['rxSuspenseDelay', TIME],
  ['rxSuspenseMinimum', TIME],
]);

export const validTiming = createRule({
  description: 'Disallows a rate or a time that is out of range',
  messages: { problem: '{{ name }} cannot be "{{ value }}". {{ remedy }}.' },
  listen(report) {
    const check = ({ name, value: given, sourceSpan }: Node): void => {
      const [setting, value] = [INPUTS.get(name), literalOf(given)?.toString()];
      if (setting && value !== undefined && !setting.accepts(value))
        report({ at: sourceSpan, data: { name, value, remedy: setting.remedy } });
    };
    return { Element: ({ attributes, inputs }) => [...attributes, ...inputs].forEach(check) };
  },
});
