for (let n = 1; n <= Number(process.env.PAGES); n++) {
  exports[`text-${n}`] = { mixin: 'input-text', validate: ['required', { type: 'maxlength', arguments: 100 }] };
  exports[`colour-${n}`] = { mixin: 'radio-group', options: ['amber', 'indigo', 'violet'], validate: ['required'] };
  exports[`notes-${n}`] = { mixin: 'textarea', validate: ['required'] };
}
