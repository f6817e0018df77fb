import type { Problem } from '../../definitions/problems.ts';
import { Drawing } from '../../definitions/drawing.ts';
import type { Outline, Place } from '../outline/index.ts';
import type { Mentions } from './mentions.ts';

export type Kind =
  | 'start-up'
  | 'unreachable'
  | 'dead-end'
  | 'impossible-condition'
  | 'undefined-field'
  | 'unused-field'
  | 'missing-label'
  | 'missing-message'
  | 'missing-translation'
  | 'undeclared-package';

export interface Finding extends Problem {
  kind: Kind;
}

export interface Subject extends Outline {
  mentions: Mentions;
  isHof: boolean;
}

/** It is an error only if it is certain. The service's own code may explain the rest. */
export const finding = (kind: Kind, isCertain: boolean, where: string, message: string): Finding => ({ severity: isCertain ? 'error' : 'warning', kind, where, message });

export const drawingAt = ({ route, step }: Place): Drawing => new Drawing(route.layer.views, step.options);
