"use client";
import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** Keeps the page current for as long as it is shown. */
export function Refresh(): undefined {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => router.refresh(), 2000);
    return () => clearInterval(timer);
  }, [router]);
}
