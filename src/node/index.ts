export { type FileError, filePublisher } from './file-publisher';
