import { HttpErrorResponse } from '@angular/common/http';

/** A failure as a sentence for the visitor. */
export function explain(error: unknown): string {
  if (!(error instanceof HttpErrorResponse)) {
    return error instanceof Error ? error.message : String(error);
  }
  if (!error.status) return 'The server did not answer.';
  return `The server answered ${error.status}. ${messageOf(error)}`.trim();
}

/** Whether the server has refused what was sent, so that sending it again cannot help. */
export function isRefusal(error: unknown): error is HttpErrorResponse {
  return error instanceof HttpErrorResponse && error.status >= 400 && error.status < 500;
}

/** The server's reason, if the failure is a refusal. */
export function refusalOf(error: unknown): string | undefined {
  return isRefusal(error) ? messageOf(error) || explain(error) : undefined;
}

function messageOf({ error: body }: HttpErrorResponse): string {
  return (body as { message?: string } | null)?.message ?? '';
}
