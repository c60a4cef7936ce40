/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Compression would hold back the events of a stream.
  compress: false,
  // `npm run lint` checks the types.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    // Above the limit for a zip, so that one which is too large gets its own message.
    serverActions: { bodySizeLimit: "8mb" },
    // Its cache would be written into the installed package.
    isrFlushToDisk: false,
  },
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Frame-Options", value: "DENY" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};
