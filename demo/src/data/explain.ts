import { HttpErrorResponse } from '@angular/common/http';

/** A failure as a sentence for the visitor. */
export function explain(error: unknown): string {
  if (!(error instanceof HttpErrorResponse)) {
    return error instanceof Error ? error.message : String(error);
  }
  if (!error.status) return 'The server did not answer.';
  const body = error.error as { message?: string } | null;
  return `The server answered ${error.status}. ${body?.message ?? ''}`.trim();
}
