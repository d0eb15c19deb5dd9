/**
 * The content of an `aws-chunked` body, in which S3 clients stream uploads: chunks as in HTTP/1.1, perhaps signed,
 * and then checksums. Those and the signatures are dropped unchecked.
 */
export function undoAwsChunks(bytes: Buffer): Buffer {
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const line = /^([\da-f]+)(?:;[^\r\n]*)?\r\n/i.exec(bytes.toString('latin1', at, at + 1024));
    if (!line) throw new Error(`the size of a chunk is missing at byte ${at}`);
    const start = at + line[0].length;
    const end = start + parseInt(line[1]!, 16);
    if (end === start) return Buffer.concat(chunks);
    if (bytes.toString('latin1', end, end + 2) !== '\r\n')
      throw new Error(`the chunk at byte ${at} is not as long as it says`);
    chunks.push(bytes.subarray(start, end));
    at = end + 2;
  }
}
