import type { Answers } from '../../../components/field.ts';
import type { Submission } from '../../../models/submissions/submission.ts';

export interface WalkSettings {
  /** Answers to try first, by field, as they would be stored. Each of several sets gets a journey of its own. */
  answers?: Answers | readonly Answers[];
  /** Only this route, by its name or base URL. */
  route?: string;
  /** Other addresses to begin at, such as one with a query. */
  start?: readonly string[];
  /** Hosts that the service's own code may connect to, besides this machine. */
  allow?: readonly string[];
  /** A folder for a contact sheet. With it, each page is also opened in Chromium and checked by axe. */
  browser?: string;
  onProgress?(progress: WalkProgress): void;
}

export interface WalkProgress {
  journeys: number;
  steps: Coverage;
  forks: Coverage;
}

export interface Coverage {
  covered: number;
  total: number;
  missed: string[];
}

export interface PageFault {
  /** The page's address. */
  page: string;
  message: string;
  /** The chosen answers that led there. */
  answers: Answers;
}

export interface WalkReport extends WalkProgress {
  /** No page failed, and none cut the walk short. */
  ok: boolean;
  failures: PageFault[];
  /** Pages that offer no way to their next step, which was therefore never reached. */
  stoppedShort: PageFault[];
  /** Pages that could not go on, because they tried to connect to a host that was not allowed. */
  heldBack: PageFault[];
  /** What `submit` stored. None of it was delivered. */
  submissions: Submission[];
  contactSheet?: string;
}
