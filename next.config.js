/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Compression would hold back the events of a stream.
  compress: false,
  // `npm run lint` checks the types.
  typescript: { ignoreBuildErrors: true },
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
