/** Options for a server's process. PostgreSQL refuses to run as root, and "nobody" adds no user to the machine. */
export const unprivileged = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {}
