import { shortened } from '../../common/wording.js';
import { messageOf, TercetError, type ErrorCode } from '../../terms/errors.js';

export interface HttpRequest {
  /** Who asks, as errors begin: "SERVICE", or "The function <…>". */
  readonly caller: string;
  /** A user name and password in it are sent as basic authentication, to its origin alone. */
  readonly url: string;
  /** What errors show in place of `url`. */
  readonly shownAs?: string;
  readonly accept: string;
  /** With a body the request is a POST, and without one a GET. */
  readonly body?: { readonly type: string; readonly text: string };
  /** Whether it may be repeated. By default a GET may, and a POST may not. */
  readonly idempotent?: boolean;
  /** The database's owner named the URL, and not a query or a file, so the `network` option does not apply. */
  readonly trusted?: boolean;
  /** Replaces `maxReplyBytes`. */
  readonly maxBytes?: number;
  readonly signal?: AbortSignal;
}

/** The failure of one request, which `SILENT` may excuse, unlike that of the query around it. */
export class RequestError extends TercetError {
  /** The HTTP status, if that was the fault. */
  declare status?: number;
}

const LONGEST_URL = 300;
const SECRET_PARAMETER = /([?&][^=&#]*(?:key|token|secret|passw(?:or)?d|signature|credential|auth)=)[^&#]*/gi;

/** A URL as errors and plans show it: short, and without credentials. */
export function displayUrl(url: string): string {
  const safe = url.replace(/^([^/?#]*\/\/)[^/?#]*@/, '$1').replace(SECRET_PARAMETER, '$1…');
  return shortened(safe, LONGEST_URL);
}

export function requestError(
  { caller, url, shownAs = url }: Pick<HttpRequest, 'caller' | 'url' | 'shownAs'>,
  code: ErrorCode,
  reason: string,
  cause?: unknown,
): RequestError {
  return new RequestError(code, `${caller} failed at ${displayUrl(shownAs)}: ${reason.replace(/\.$/, '')}.`, { cause });
}

/** What to throw for whatever went wrong while a request was sent, or its reply read. */
export function asRequestError(request: HttpRequest, thrown: unknown): TercetError {
  if (thrown instanceof RequestError) return thrown;
  if (request.signal?.aborted) return requestError(request, 'ABORTED', 'it was aborted', request.signal.reason);
  // Node's fetch says only "fetch failed", and keeps the reason in its cause.
  const cause = thrown instanceof Error && !(thrown instanceof TercetError) && thrown.cause;
  return requestError(request, 'NETWORK', messageOf(cause || thrown) || messageOf(thrown), thrown);
}
