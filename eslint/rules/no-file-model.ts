import { attributeOf, createRule, localName } from '../template.js';

export const noFileModel = createRule({
  description: 'Disallows [rxModel] on a file input, whose value no script can set',
  messages: { problem: '[rxModel] cannot set the value of a file input. Listen to (change).' },
  listen: (report) => ({
    Element(element) {
      const model = element.inputs.find(({ name }) => name === 'rxModel');
      const isFileInput =
        localName(element.name) === 'input' && attributeOf(element, 'type') === 'file';
      if (model && isFileInput) report({ at: model.sourceSpan });
    },
  }),
});
