// A restarted server has a new token. It hands that to a window of the earlier one sealed under a key that both hold, so
// whatever else listens on the port in between learns nothing and cannot pass for the server.

export const resumePath = '/resume';

const ivSize = 12;
/** A stalled server takes the request and never answers it. */
const answerTimeout = 10_000;

type Bytes = Uint8Array<ArrayBuffer>;

const importKey = (key: Uint8Array) =>
  crypto.subtle.importKey('raw', Uint8Array.from(key), 'AES-GCM', false, ['encrypt', 'decrypt']);
const cipher = (iv: Bytes, nonce: string) => ({ name: 'AES-GCM', iv, additionalData: new TextEncoder().encode(nonce) });

/** The window picks the nonce, so that an old answer is of no use. */
export async function sealToken(token: string, key: Uint8Array, nonce: string): Promise<Uint8Array> {
  const iv = crypto.getRandomValues(new Uint8Array(ivSize));
  const sealed = await crypto.subtle.encrypt(cipher(iv, nonce), await importKey(key), new TextEncoder().encode(token));
  return Uint8Array.of(...iv, ...new Uint8Array(sealed));
}

/** Asks the server at `origin` for its token. Rejects if none answers, or if it does not hold the key. */
export async function fetchToken(origin: string, key: Uint8Array): Promise<string> {
  const nonce = crypto.randomUUID();
  const response = await fetch(`${origin}${resumePath}?nonce=${nonce}`, { signal: AbortSignal.timeout(answerTimeout) });
  const answer = new Uint8Array(await response.arrayBuffer());
  const opened = await crypto.subtle.decrypt(
    cipher(answer.slice(0, ivSize), nonce),
    await importKey(key),
    answer.slice(ivSize),
  );
  return new TextDecoder().decode(opened);
}
