import { sharingClasses } from '../../../behaviours/core/compose.ts';
import { Controller } from '../../../behaviours/core/controller/index.ts';
import type { StepOptions } from '../../../behaviours/core/types.ts';
import { withDateHooks } from '../components/date.ts';
import { beneath } from '../controller/layer.ts';
import { hofFormatters, shareAddedFormatters } from './formatters.ts';
import { fieldHooks } from './hooks.ts';
import { READS_AS_HOF } from './mode.ts';
import { reading } from './reading.ts';
import { refusing } from './refusing.ts';
import { HofValidationError } from './validation-error.ts';
import { hofValidators, shareAddedValidators } from './validators.ts';

/** Makes a step read, check and refuse answers as HOF's does. Its methods also work on a unit test's doubles. */
export const hofFields = sharingClasses((Base) => {
  if (READS_AS_HOF in Base) return Base;
  const Reading = beneath(Base, reading(Base));
  return class extends beneath(Base, refusing(Reading)) {
    static [READS_AS_HOF] = true;
    static override validators = hofValidators;
    static override formatters = hofFormatters;
    static override ValidationError = HofValidationError;
    static override Error = HofValidationError;

    constructor(options: StepOptions) {
      super(options);
      if (this.ValidationError === Controller.ValidationError) this.ValidationError = HofValidationError;
      if (this.Error === Controller.Error) this.Error = HofValidationError;
      const { fields = {} } = this.options;
      for (const [key, field] of Object.entries(fields)) fields[key] = withDateHooks(key, field);
      shareAddedValidators();
      shareAddedFormatters();
    }

    runHooks(name: Parameters<typeof fieldHooks>[0]) {
      return fieldHooks(name);
    }
  };
});
