export { type FileError, filePublisher } from './file-publisher';
export { type WritableLike, type WriteOptions, writeTo } from './write-to';
