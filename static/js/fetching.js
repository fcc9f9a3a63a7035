export const DROPPED = 204;

/** For htmx, which logs an error when a request is dropped on purpose. */
export async function fetchUnlessDropped(address, options) {
  try {
    const response = await fetch(address, options);
    return new Response(await response.text(), response);
  } catch (error) {
    if (error.name === "AbortError") return new Response(null, { status: DROPPED });
    throw error;
  }
}
