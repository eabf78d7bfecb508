import { tell } from "./toast.js";

/** Fetches one of the site's files, and throws if the host does not give it. */
export async function siteFile(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`the host answered ${response.status} for ${name}`);
  return response;
}

/** Returns what a JSON file of the site holds. The page works without any of them. */
export async function siteData<Data>(name: string): Promise<Data | undefined> {
  try {
    return await (await siteFile(name)).json();
  } catch {
    tell(`A part of the playground, ${name}, could not be loaded. Reload the page to try again.`);
    return undefined;
  }
}
