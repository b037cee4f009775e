export type Uploaded = { id: string } | { failure: string };

/** With XMLHttpRequest, because `fetch` tells nothing of an upload's progress. */
export function upload(workspaceId: string, file: File, onProgress: (fraction: number) => void): Promise<Uploaded> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/api/workspaces/${workspaceId}/uploads?${new URLSearchParams({ name: file.name })}`);
    request.setRequestHeader('content-type', 'application/octet-stream');
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onloadend = () => {
      const answer: { id?: string; errors?: { message: string }[] } | null = request.response;
      if (answer?.id) resolve({ id: answer.id });
      else
        resolve({
          failure: answer?.errors?.[0].message ?? 'The upload did not finish. Check your connection and try again.',
        });
    };
    request.send(file);
  });
}
